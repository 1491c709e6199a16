- id: termcheck
  name: termcheck
  description: Check that recursive definitions terminate, with the termcheck on the PATH.
  language: system
  entry: termcheck --quiet
  files: \.(fl|hs)$
  require_serial: true

- id: termcheck-from-source
  name: termcheck
  description: The same, but builds termcheck on first use, and installs what that needs.
  language: script
  entry: tool/run --quiet
  files: \.(fl|hs)$
  require_serial: true
