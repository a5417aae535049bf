<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.quoin</groupId>
    <artifactId>quoin-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>quoin-backend-remote-ionq</artifactId>
  <name>Quoin IonQ Adapter</name>
  <description>The adapter for IonQ.</description>

  <properties>
    <module.name>dev.quoin.remote.ionq</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.quoin</groupId>
      <artifactId>quoin-backend-remote-client</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.quoin</groupId>
      <artifactId>quoin-backend-remote-mock</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.quoin</groupId>
      <artifactId>quoin-backend-remote-mock</artifactId>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.quoin</groupId>
      <artifactId>quoin-sdk-core</artifactId>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.quoin</groupId>
      <artifactId>quoin-testkit</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.networknt</groupId>
      <artifactId>json-schema-validator</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
