import absent.Thing;

class A extends Thing {
}
