<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.dissi</groupId>
    <artifactId>org.dissi.parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../..</relativePath>
  </parent>
  <!-- ./benchmark compiles these sources itself; this module keeps them under the static checks,
       and runs a quick part as a test. -->
  <artifactId>org.dissi.benchmark</artifactId>
  <packaging>jar</packaging>
  <properties>
    <dissi.sources>${project.basedir}/src/main/java</dissi.sources>
  </properties>
  <dependencies>
    <dependency><groupId>org.dissi</groupId><artifactId>org.dissi.cli</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>org.junit.jupiter</groupId><artifactId>junit-jupiter</artifactId><version>${junit.version}</version><scope>test</scope></dependency>
  </dependencies>
  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration><argLine>-Dfile.encoding=UTF-8 -XX:+UseSerialGC</argLine></configuration>
      </plugin>
    </plugins>
  </build>
</project>
