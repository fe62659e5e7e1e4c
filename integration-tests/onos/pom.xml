<?xml version="1.0" encoding="UTF-8"?>
<!-- Fetches the JSON codecs of ONOS for the tests, apart from the product: they share no class path with it. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>dev.coppice</groupId>
  <artifactId>onos-lab</artifactId>
  <version>0</version>

  <properties>
    <mdep.outputFile>${project.basedir}/../../target/onos.classpath</mdep.outputFile>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.onosproject</groupId>
      <artifactId>onos-core-common</artifactId>
      <version>2.7.0</version>
    </dependency>
  </dependencies>

  <build>
    <defaultGoal>org.apache.maven.plugins:maven-dependency-plugin:3.8.1:build-classpath</defaultGoal>
  </build>
</project>
