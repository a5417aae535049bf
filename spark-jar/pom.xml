<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.quoin</groupId>
    <artifactId>quoin-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>quoin-spark-jar</artifactId>
  <name>Quoin Jar for spark-submit</name>
  <description>The command quoin run with every simulator, as one jar for spark-submit.</description>

  <properties>
    <module.name>dev.quoin.spark.jar</module.name>
    <maven.javadoc.skip>true</maven.javadoc.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.quoin</groupId>
      <artifactId>quoin-cli</artifactId>
      <version>${project.version}</version>
      <exclusions>
        <exclusion>
          <groupId>dev.quoin</groupId>
          <artifactId>quoin-backend-remote-mock</artifactId>
        </exclusion>
        <exclusion>
          <groupId>dev.quoin</groupId>
          <artifactId>quoin-backend-remote-aqt</artifactId>
        </exclusion>
        <exclusion>
          <groupId>dev.quoin</groupId>
          <artifactId>quoin-backend-remote-iqm</artifactId>
        </exclusion>
        <exclusion>
          <groupId>dev.quoin</groupId>
          <artifactId>quoin-backend-remote-azure</artifactId>
        </exclusion>
        <exclusion>
          <groupId>dev.quoin</groupId>
          <artifactId>quoin-backend-remote-braket</artifactId>
        </exclusion>
        <exclusion>
          <groupId>dev.quoin</groupId>
          <artifactId>quoin-backend-remote-ibm</artifactId>
        </exclusion>
        <exclusion>
          <groupId>dev.quoin</groupId>
          <artifactId>quoin-backend-remote-ionq</artifactId>
        </exclusion>
        <exclusion>
          <groupId>org.slf4j</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>dev.quoin</groupId>
      <artifactId>quoin-backend-spark</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <finalName>quoin-spark</finalName>
    <plugins>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <version>3.6.2</version>
        <executions>
          <execution>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration>
              <createDependencyReducedPom>false</createDependencyReducedPom>
              <filters>
                <filter>
                  <artifact>*:*</artifact>
                  <excludes>
                    <exclude>META-INF/MANIFEST.MF</exclude>
                    <exclude>**/module-info.class</exclude>
                  </excludes>
                </filter>
              </filters>
              <!-- Spark's own Jackson comes first on the class path, and may be older. -->
              <relocations>
                <relocation>
                  <pattern>com.fasterxml.jackson</pattern>
                  <shadedPattern>dev.quoin.shaded.jackson</shadedPattern>
                </relocation>
              </relocations>
              <transformers>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ServicesResourceTransformer"/>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ManifestResourceTransformer">
                  <mainClass>dev.quoin.cli.SparkRun</mainClass>
                </transformer>
              </transformers>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
