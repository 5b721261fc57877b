<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.onceback</groupId>
    <artifactId>onceback-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>onceback-runtime</artifactId>
  <name>Onceback runtime</name>
  <description>promisify, once, dezalgo and async-done for Java. Needs only the JDK.</description>

  <dependencies>
    <dependency>
      <groupId>org.awaitility</groupId>
      <artifactId>awaitility</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <finalName>onceback-runtime</finalName>
  </build>
</project>
