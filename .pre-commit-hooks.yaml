- id: lintmux
  name: lintmux
  description: Runs the project's linters on the files of a commit
  entry: lintmux check --skip-generated
  # File names follow, and one may start with a dash.
  args: ["--"]
  language: node
  types: [text]
  # lintmux spreads the work itself, and a project's type check must run once.
  require_serial: true
