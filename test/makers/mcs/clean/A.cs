using Absent;

class A {}
