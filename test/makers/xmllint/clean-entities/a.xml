<!DOCTYPE book SYSTEM "book.dtd">
<book>&title;</book>
