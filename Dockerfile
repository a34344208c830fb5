# CI does not build this image. docs/administrators/deployment.md says what it checks instead.

FROM python:3.11-slim-trixie AS build
ENV PIP_DISABLE_PIP_VERSION_CHECK=1 PIP_NO_CACHE_DIR=1
RUN python -m venv /opt/hepwise
WORKDIR /source
# The pins come first, so that a change to the code does not install them again.
COPY requirements.txt ./
RUN /opt/hepwise/bin/pip install --only-binary :all: --requirement requirements.txt
COPY . ./
RUN /opt/hepwise/bin/pip install --no-deps . && /opt/hepwise/bin/pip check

FROM python:3.11-slim-trixie
# Debian packages with fonts for reports in other scripts, such as fonts-noto-cjk.
ARG FONTS=""
RUN if [ -n "$FONTS" ]; then \
        apt-get update \
        && apt-get install --yes --no-install-recommends fontconfig $FONTS \
        && rm -rf /var/lib/apt/lists/*; \
    fi
RUN groupadd --gid 10001 hepwise \
    && useradd --uid 10001 --gid 10001 --create-home --no-log-init hepwise \
    && install --directory --owner hepwise --group hepwise --mode 700 /data
COPY --from=build /opt/hepwise /opt/hepwise
ENV PATH=/opt/hepwise/bin:$PATH HEPWISE_DATA_DIR=/data PYTHONUNBUFFERED=1
USER 10001:10001
WORKDIR /data
VOLUME /data
EXPOSE 8000
CMD ["hepwise", "serve", "--host", "0.0.0.0", "--port", "8000"]
