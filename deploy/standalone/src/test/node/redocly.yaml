extends: [recommended-strict]
telemetry: off
rules:
  # The project has not chosen a licence for the document to name.
  info-license: off
