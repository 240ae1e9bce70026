<project>
