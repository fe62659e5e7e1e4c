<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>archive</id>
  <formats>
    <format>tar.gz</format>
  </formats>
  <fileSets>
    <fileSet>
      <directory>src/dist/bin</directory>
      <outputDirectory>bin</outputDirectory>
      <fileMode>0755</fileMode>
    </fileSet>
    <fileSet>
      <directory>${project.build.directory}/quarkus-app</directory>
      <outputDirectory>lib</outputDirectory>
    </fileSet>
    <fileSet>
      <directory>${project.basedir}</directory>
      <outputDirectory>.</outputDirectory>
      <!-- By name, so that a config/application.properties with secrets in it is never packed. -->
      <includes>
        <include>README.md</include>
        <include>config/alerts.yml</include>
        <include>config/single.properties</include>
        <include>config/cluster.properties</include>
        <include>docs/**</include>
        <include>topics/**</include>
      </includes>
      <excludes>
        <exclude>**/target/**</exclude>
      </excludes>
    </fileSet>
    <!-- An empty folder. -->
    <fileSet>
      <directory>src/dist/bin</directory>
      <outputDirectory>plugins</outputDirectory>
      <excludes>
        <exclude>**/*</exclude>
      </excludes>
    </fileSet>
  </fileSets>
</assembly>
