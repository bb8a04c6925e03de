<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.tierstar</groupId>
    <artifactId>tierstar</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>checker</artifactId>
  <name>Tierstar checker</name>
  <description>Checks a certificate of a lower bound, with the JDK alone</description>

  <properties>
    <!-- Nothing here may be null, and saying so needs no annotation from outside the JDK. -->
    <nullaway>-Xep:NullAway:ERROR -XepOpt:NullAway:AnnotatedPackages=dev.tierstar.checker</nullaway>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.jspecify</groupId>
      <artifactId>jspecify</artifactId>
      <version>1.0.0</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <manifest>
              <mainClass>dev.tierstar.checker.Main</mainClass>
            </manifest>
          </archive>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
