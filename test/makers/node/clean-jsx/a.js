export default <p>text</p>;
