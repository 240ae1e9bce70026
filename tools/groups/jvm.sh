# shellcheck shell=bash
# Tools for Java, Kotlin, Groovy, Scala and C#.
# makers: javac checkstyle pmd ktlint detekt groovyc scalac mcs
maven_tool checkstyle com.puppycrawl.tools.checkstyle.Main com.puppycrawl.tools:checkstyle:12.3.1
maven_tool pmd net.sourceforge.pmd.cli.PmdCli net.sourceforge.pmd:pmd-cli:7.28.0 net.sourceforge.pmd:pmd-java:7.28.0
maven_tool detekt io.gitlab.arturbosch.detekt.cli.Main io.gitlab.arturbosch.detekt:detekt-cli:1.23.8
maven_tool ktlint com.pinterest.ktlint.Main com.pinterest.ktlint:ktlint-cli:1.8.0
apt_tools default-jdk-headless groovy scala mono-mcs
