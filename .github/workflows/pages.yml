# Executes the tutorials and publishes them on GitHub Pages.
# Once, under Settings > Pages, set the source to "GitHub Actions".
name: Pages

on:
  push:
    branches: [main]
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: pages

jobs:
  build:
    runs-on: ubuntu-24.04
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-go@v6
        with:
          go-version-file: go.mod
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - name: Keep the downloaded networks between runs
        uses: actions/cache@v4
        with:
          path: ${{ runner.temp }}/tscnb/data
          key: networks-${{ hashFiles('tscnb/dataset/catalogue.go', 'notebooks/*.ipynb') }}
          restore-keys: networks-
      - name: Execute the notebooks and build the site
        run: go tool tscnb publish notebooks --out site --title "tscnb tutorials" --strict
        env:
          TSCNB_HOME: ${{ runner.temp }}/tscnb
      - uses: actions/upload-pages-artifact@v4
        with:
          path: site

  deploy:
    needs: build
    runs-on: ubuntu-24.04
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - id: deploy
        uses: actions/deploy-pages@v4
