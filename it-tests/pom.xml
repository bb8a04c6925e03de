<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.tierstar</groupId>
    <artifactId>tierstar</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>it-tests</artifactId>
  <name>Tierstar it-tests</name>
  <description>The packaged product, run as users run it</description>

  <dependencies>
    <dependency>
      <groupId>dev.tierstar</groupId>
      <artifactId>cli</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.tierstar</groupId>
      <artifactId>cluster</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <!-- Named here, since the way to it through the cluster leaves RocksDB out. -->
    <dependency>
      <groupId>dev.tierstar</groupId>
      <artifactId>storage</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <version>1.4.1</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <skipIfEmpty>true</skipIfEmpty>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-install-plugin</artifactId>
        <configuration>
          <skip>true</skip>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <configuration>
          <systemPropertyVariables>
            <tierstar.archive>${project.basedir}/../cli/target/tierstar-${project.version}.tar.gz</tierstar.archive>
            <tierstar.repository>${settings.localRepository}</tierstar.repository>
          </systemPropertyVariables>
          <!-- A command that runs in a test's own process takes over its standard streams. -->
          <forkCount>2</forkCount>
          <argLine>${opens} --add-modules jdk.incubator.vector -Xmx4g -XX:+UseSerialGC</argLine>
        </configuration>
        <executions>
          <execution>
            <goals>
              <goal>integration-test</goal>
              <goal>verify</goal>
            </goals>
          </execution>
        </executions>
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
