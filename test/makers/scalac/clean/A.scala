import absent.Thing

object A
