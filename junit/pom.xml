<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.onceback</groupId>
    <artifactId>onceback-parent</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>onceback-junit</artifactId>
  <name>Onceback for JUnit</name>
  <description>A JUnit Jupiter extension that fails the test which caused a finding.</description>

  <properties>
    <!-- The extension runs on Jupiter 5 and 6, so it is compiled against the older. -->
    <junit.version>5.14.5</junit.version>
  </properties>

  <dependencies>
    <!-- The agent's jar holds these classes, and a second copy could be of another version. -->
    <dependency>
      <groupId>dev.onceback</groupId>
      <artifactId>onceback-runtime</artifactId>
      <version>${project.version}</version>
      <scope>provided</scope>
    </dependency>
    <!-- The user chooses the version. -->
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter-api</artifactId>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <finalName>onceback-junit</finalName>
  </build>
</project>
