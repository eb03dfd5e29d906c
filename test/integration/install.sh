#!/usr/bin/env bash
# Installs the libraries that the integration tests build on into the local Maven repository. Needs Maven.
set -euo pipefail
mvn --batch-mode --quiet --file "$(dirname "$0")/artifacts/pom.xml" \
  org.apache.maven.plugins:maven-dependency-plugin:3.8.1:resolve
