- id: kbound
  name: kbound
  description: Check Kotlin generics
  language: node
  entry: kbound check
  # An edit to one file can break another, so the whole project is checked.
  pass_filenames: false
  files: \.(kts?|java)$
