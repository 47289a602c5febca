# Build from the top of the clone: docker build -f docker/Dockerfile -t tscnb .
# The base must be Debian or Ubuntu. The Go image must have /usr/local/go.
ARG BASE_IMAGE=debian:12-slim
ARG GO_IMAGE=golang:1.26.8-bookworm

FROM ${GO_IMAGE} AS go

FROM ${BASE_IMAGE} AS base
RUN apt-get update \
 && apt-get install --yes --no-install-recommends ca-certificates python3 python3-venv tini \
 && rm -rf /var/lib/apt/lists/*
# Every cell is compiled, so the toolchain stays in the image.
COPY --from=go /usr/local/go /usr/local/go
# All is under /opt, where no volume for the user's files can hide it.
ENV TSCNB_HOME=/opt/tscnb \
    PATH=/opt/tscnb/install/python/bin:/usr/local/go/bin:/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin \
    GOTOOLCHAIN=local \
    CGO_ENABLED=0 \
    LANG=C.UTF-8

# What it takes to build GoNB and gopls is left behind in this stage's caches.
FROM base AS build
ENV GOCACHE=/cache/go-build GOMODCACHE=/cache/go-mod PIP_CACHE_DIR=/cache/pip
WORKDIR /src
COPY go.mod go.sum docker/requirements.txt ./
COPY kernel kernel
COPY notebooks notebooks
COPY tscnb tscnb
RUN --mount=type=cache,id=tscnb,target=/cache \
    umask 002 \
 && go build -buildvcs=false -ldflags="-s -w" -o /usr/local/bin/tscnb ./kernel/cmd/tscnb \
 && tscnb install \
 && /opt/tscnb/install/python/bin/pip install --no-deps --no-compile --requirement requirements.txt \
 && /opt/tscnb/install/python/bin/pip check

FROM base
ARG NB_USER=jovyan
ARG NB_UID=1000
ARG NB_GID=100
RUN useradd --no-log-init --create-home --shell /bin/bash --non-unique --uid "${NB_UID}" --gid "${NB_GID}" "${NB_USER}" \
 && install -d -o "${NB_UID}" -g "${NB_GID}" -m 2775 "/home/${NB_USER}" "/home/${NB_USER}/work" /opt/tscnb
ENV NB_USER=${NB_USER} NB_UID=${NB_UID} NB_GID=${NB_GID} \
    HOME=/home/${NB_USER} \
    SHELL=/bin/bash \
    GOCACHE=/opt/tscnb/go/build \
    GOMODCACHE=/opt/tscnb/go/mod \
    JUPYTER_DATA_DIR=/opt/tscnb/install/jupyter \
    JUPYTER_CONFIG_PATH=/opt/tscnb/install/jupyter/config \
    JUPYTER_RUNTIME_DIR=/tmp/jupyter-runtime \
    JUPYTER_PORT=8888
COPY --from=build /usr/local/bin/tscnb /usr/local/bin/
COPY --from=build --chown=${NB_UID}:${NB_GID} /opt/tscnb /opt/tscnb
USER ${NB_UID}
WORKDIR ${HOME}
# The caches have moved, so install fetches and compiles just what cells need.
# Go drops compiled code that is five days old, hence the date. Each container
# must make its own secret for signing notebooks.
RUN umask 002 \
 && tscnb install \
 && tscnb doctor \
 && find "${GOCACHE}" -type f -exec touch -d 2100-01-01 {} + \
 && find "${GOMODCACHE}/cache/download" -name '*.zip' -delete \
 && rm -rf "${JUPYTER_DATA_DIR}/notebook_secret" "${JUPYTER_DATA_DIR}/nbsignatures.db" "${JUPYTER_RUNTIME_DIR}" .cache .config
# Jupyter closes this folder to the group, which other user ids rely on.
RUN chmod 2775 "${JUPYTER_DATA_DIR}"
COPY docker/jupyter_server_config.json /etc/jupyter/
COPY --chmod=755 docker/start-notebook.py docker/healthcheck.py /usr/local/bin/

EXPOSE 8888
HEALTHCHECK --interval=30s --timeout=10s --start-period=30s CMD ["healthcheck.py"]
ENTRYPOINT ["tini", "-g", "--"]
CMD ["start-notebook.py"]
