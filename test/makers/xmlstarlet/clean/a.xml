<shop/>
