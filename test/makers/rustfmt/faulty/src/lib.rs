pub async fn greet() {
    show("é😀",1);
}
