fun greet() = println("ok")
