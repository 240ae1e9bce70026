let greeting = "ok"
