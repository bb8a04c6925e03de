package:
  name: tierstar
  version: 0.1.0

source:
  path: ../..

build:
  noarch: generic
  script:
    - mvn --batch-mode --no-transfer-progress -Dquick -pl cli -am package
    - mkdir -p "$PREFIX/bin" "$PREFIX/share"
    - cp -R cli/target/quick/tierstar-*/tierstar-* "$PREFIX/share/tierstar"
    - install packaging/conda/launcher "$PREFIX/bin/tierstar"
    - install packaging/conda/launcher "$PREFIX/bin/tierstar-cache"
    - install packaging/conda/post-link "$PREFIX/bin/.tierstar-post-link.sh"
    - install packaging/conda/pre-unlink "$PREFIX/bin/.tierstar-pre-unlink.sh"

requirements:
  build:
    - maven
    - openjdk 17.*
  run:
    - __unix
    # Java 25 has the start-up cache that short runs gain most from.
    - openjdk >=25

tests:
  - script:
      - tierstar align "$PREFIX/share/tierstar/examples/flavodoxins.fasta" -o out.fa --certificate out.cert
      - tierstar check out.cert out.fa

about:
  summary: Provably optimal multiple sequence alignment
  license: MIT
  license_file: LICENSE
