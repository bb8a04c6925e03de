<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.tierstar</groupId>
    <artifactId>tierstar</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>engine</artifactId>
  <name>Tierstar engine</name>
  <description>The search algorithms, and Aligner, the library's front door</description>

  <dependencies>
    <dependency>
      <groupId>dev.tierstar</groupId>
      <artifactId>model</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.tierstar</groupId>
      <artifactId>posteriors</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.tierstar</groupId>
      <artifactId>heuristics</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.tierstar</groupId>
      <artifactId>storage</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.google.code.gson</groupId>
      <artifactId>gson</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.tierstar</groupId>
      <artifactId>checker</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <!-- Most of these searches are too small to keep a second core busy. -->
          <forkCount>2</forkCount>
          <argLine>${opens} -Xmx2g -XX:+UseSerialGC</argLine>
        </configuration>
      </plugin>
    </plugins>
  </build>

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
