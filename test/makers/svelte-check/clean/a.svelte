<p>Sample</p>
