# From the top of the clone: docker compose -f docker/compose.yaml up --build
# Then open the address with the token that it prints.
services:
  lab:
    build:
      context: ..
      dockerfile: docker/Dockerfile
    image: tscnb
    environment:
      # The same port inside and out, so that the printed address works.
      JUPYTER_PORT: ${TSCNB_PORT:-8888}
    ports:
      - 127.0.0.1:${TSCNB_PORT:-8888}:${TSCNB_PORT:-8888}
    volumes:
      - work:/home/jovyan/work

volumes:
  work:
    name: tscnb-work
