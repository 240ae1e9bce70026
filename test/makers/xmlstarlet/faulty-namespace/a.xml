<a:shop/>
