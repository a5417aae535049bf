<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.quoin</groupId>
    <artifactId>quoin-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>quoin-backend-statevector</artifactId>
  <name>Quoin State Vector Simulator</name>
  <description>Dense simulation with SIMD kernels.</description>

  <properties>
    <module.name>dev.quoin.statevector</module.name>
    <overview.jar.phase>package</overview.jar.phase>
    <argLine>-XX:+UseSerialGC --add-modules jdk.incubator.vector</argLine>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.quoin</groupId>
      <artifactId>quoin-sdk-core</artifactId>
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
  </dependencies>

  <build>
    <plugins>
      <!-- The single-precision kernels are the double-precision ones with the type replaced. -->
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <version>3.2.0</version>
        <executions>
          <execution>
            <phase>generate-sources</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <!-- A copy whose original has moved would no longer compile. -->
                <delete quiet="true">
                  <fileset dir="${project.build.directory}/generated-sources/single">
                    <present present="srconly" targetdir="src/main/java">
                      <regexpmapper from="(.*)Float(.*)" to="\1Double\2"/>
                    </present>
                  </fileset>
                </delete>
                <copy todir="${project.build.directory}/generated-sources/single" encoding="UTF-8">
                  <fileset dir="src/main/java" includes="**/Double*Kernels.java"/>
                  <regexpmapper from="(.*)Double(.*)" to="\1Float\2"/>
                  <filterchain>
                    <replacestring from="Double" to="Float"/>
                    <replaceregex pattern="double([\[)])" replace="float\1" flags="g"/>
                  </filterchain>
                </copy>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>build-helper-maven-plugin</artifactId>
        <version>3.6.2</version>
        <executions>
          <execution>
            <goals>
              <goal>add-source</goal>
            </goals>
            <configuration>
              <sources>
                <source>${project.build.directory}/generated-sources/single</source>
              </sources>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>default-compile</id>
            <configuration>
              <excludes>
                <exclude>**/*VectorKernels.java</exclude>
              </excludes>
            </configuration>
          </execution>
          <!-- Apart, so that nothing else can link against the incubating module, which javac always warns about. -->
          <execution>
            <id>simd-kernels</id>
            <goals>
              <goal>compile</goal>
            </goals>
            <configuration>
              <includes>
                <include>**/*VectorKernels.java</include>
              </includes>
              <failOnWarning>false</failOnWarning>
              <compilerArgs combine.children="append">
                <arg>--add-modules=jdk.incubator.vector</arg>
                <arg>${errorprone.main}</arg>
              </compilerArgs>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <executions>
          <!-- The default run has the machine's widest vectors. -->
          <execution>
            <id>128-bit-vectors</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <argLine>--add-modules jdk.incubator.vector -XX:MaxVectorSize=16</argLine>
              <test>KernelsTest</test>
            </configuration>
          </execution>
          <execution>
            <id>256-bit-vectors</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <argLine>--add-modules jdk.incubator.vector -XX:MaxVectorSize=32</argLine>
              <test>KernelsTest</test>
            </configuration>
          </execution>
          <execution>
            <id>without-vector-module</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <argLine>-Dquoin.expectScalar=true</argLine>
              <test>StateVectorContractTest,KernelChoiceTest</test>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
