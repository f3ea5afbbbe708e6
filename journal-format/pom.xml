<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.uncross</groupId>
    <artifactId>uncross</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>journal-format</artifactId>
  <description>The journal's stored form: its JSON, its hash chain and its signatures</description>

  <dependencies>
    <dependency>
      <groupId>dev.uncross</groupId>
      <artifactId>shared-events</artifactId>
    </dependency>
    <dependency>
      <groupId>tools.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
    </dependency>
  </dependencies>
</project>
