<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.tierstar</groupId>
    <artifactId>tierstar</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>posteriors</artifactId>
  <name>Tierstar posteriors</name>
  <description>The weights of the accurate preset, from a pair model</description>

  <dependencies>
    <dependency>
      <groupId>dev.tierstar</groupId>
      <artifactId>model</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.carrotsearch</groupId>
      <artifactId>hppc</artifactId>
    </dependency>
  </dependencies>

  <profiles>
    <profile>
      <id>checked</id>
      <activation>
        <property>
          <name>!quick</name>
        </property>
      </activation>
      <dependencies>
        <dependency>
          <groupId>dev.tierstar</groupId>
          <artifactId>model</artifactId>
          <version>${project.version}</version>
          <type>test-jar</type>
          <scope>test</scope>
        </dependency>
      </dependencies>
    </profile>
  </profiles>
</project>
