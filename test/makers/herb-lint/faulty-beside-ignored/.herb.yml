linter:
  exclude: ["a.html.erb"]
