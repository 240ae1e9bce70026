extends: [[spectral:oas, "off"]]
rules:
  oas3-schema: error
