<?xml version="1.0" encoding="UTF-8"?>
<!-- Fetches an OpenDaylight for the tests, apart from the product: it shares no class path with it. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>dev.coppice</groupId>
  <artifactId>opendaylight-lab</artifactId>
  <version>0</version>

  <properties>
    <!-- OpenDaylight Magnesium. Later releases of lighty.io have no OpenFlow. -->
    <lighty.version>12.0.0</lighty.version>
    <openflowplugin.version>0.10.0</openflowplugin.version>
    <mdep.outputFile>${project.basedir}/../../target/opendaylight.classpath</mdep.outputFile>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.lighty.modules</groupId>
      <artifactId>lighty-openflow-sb</artifactId>
      <version>${lighty.version}</version>
    </dependency>
    <dependency>
      <groupId>io.lighty.modules</groupId>
      <artifactId>lighty-restconf-nb-community</artifactId>
      <version>${lighty.version}</version>
    </dependency>
    <dependency>
      <groupId>io.lighty.resources</groupId>
      <artifactId>singlenode-configuration</artifactId>
      <version>${lighty.version}</version>
    </dependency>
    <dependency>
      <groupId>org.opendaylight.openflowplugin.applications</groupId>
      <artifactId>lldp-speaker</artifactId>
      <version>${openflowplugin.version}</version>
    </dependency>
    <dependency>
      <groupId>org.opendaylight.openflowplugin.applications</groupId>
      <artifactId>topology-lldp-discovery</artifactId>
      <version>${openflowplugin.version}</version>
    </dependency>
  </dependencies>

  <build>
    <defaultGoal>org.apache.maven.plugins:maven-dependency-plugin:3.8.1:build-classpath</defaultGoal>
  </build>
</project>
