<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.onceback</groupId>
    <artifactId>onceback-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>onceback-maven-plugin</artifactId>
  <packaging>maven-plugin</packaging>
  <name>Onceback Maven plugin</name>
  <description>Compiles against the overloads of dependencies, and runs tests with the agent.</description>

  <prerequisites>
    <maven>${maven.oldest}</maven>
  </prerequisites>

  <properties>
    <kotlin.version>2.4.21</kotlin.version>
    <maven.oldest>3.8.7</maven.oldest>
    <maven.newer>3.9.16</maven.newer>
    <plugin-tools.version>3.16.0</plugin-tools.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.onceback</groupId>
      <artifactId>onceback-agent</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.google.code.gson</groupId>
      <artifactId>gson</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.maven</groupId>
      <artifactId>maven-core</artifactId>
      <version>${maven.oldest}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.maven.plugin-tools</groupId>
      <artifactId>maven-plugin-annotations</artifactId>
      <version>${plugin-tools.version}</version>
      <scope>provided</scope>
    </dependency>
    <!-- For the projects in src/it. -->
    <dependency>
      <groupId>dev.onceback</groupId>
      <artifactId>onceback-junit</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <finalName>onceback-maven-plugin</finalName>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <compilerArgs combine.children="append">
            <!-- Until the agent is packaged, its classes name annotations that are not on this class path. -->
            <arg>-Xlint:-classfile</arg>
          </compilerArgs>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-plugin-plugin</artifactId>
        <version>${plugin-tools.version}</version>
        <configuration>
          <goalPrefix>onceback</goalPrefix>
          <requiredJavaVersion>${maven.compiler.release}</requiredJavaVersion>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <!-- Builds the projects in src/it. Then the *IT classes look at what those builds left. -->
      <id>projects</id>
      <activation>
        <property>
          <name>skipTests</name>
          <value>!true</value>
        </property>
      </activation>
      <properties>
        <!-- With a space and an apostrophe, which every path must survive. -->
        <projects.folder>${project.build.directory}/user's projects</projects.folder>
      </properties>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-dependency-plugin</artifactId>
            <executions>
              <execution>
                <phase>pre-integration-test</phase>
                <goals>
                  <goal>unpack</goal>
                </goals>
                <configuration>
                  <skip>${skipITs}</skip>
                  <artifactItems>
                    <artifactItem>
                      <groupId>org.apache.maven</groupId>
                      <artifactId>apache-maven</artifactId>
                      <version>${maven.newer}</version>
                      <classifier>bin</classifier>
                      <type>tar.gz</type>
                      <outputDirectory>${project.build.directory}</outputDirectory>
                    </artifactItem>
                  </artifactItems>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-invoker-plugin</artifactId>
            <version>3.10.1</version>
            <configuration>
              <skipInstallation>${skipITs}</skipInstallation>
              <skipInvocation>${skipITs}</skipInvocation>
              <cloneProjectsTo>${projects.folder}</cloneProjectsTo>
              <localRepositoryPath>${project.build.directory}/repository</localRepositoryPath>
              <settingsFile>src/it/settings.xml</settingsFile>
              <mergeUserSettings>true</mergeUserSettings>
              <mavenOpts>-XX:TieredStopAtLevel=1 -XX:+UseSerialGC</mavenOpts>
              <streamLogsOnFailures>true</streamLogsOnFailures>
              <showVersion>true</showVersion>
            </configuration>
            <executions>
              <execution>
                <id>this-maven</id>
                <goals>
                  <goal>install</goal>
                  <goal>run</goal>
                </goals>
                <configuration>
                  <scope>test</scope>
                  <!-- What only the projects use, so that it is kept in the outer repository too. -->
                  <extraArtifacts>
                    <artifact>com.squareup.okhttp3:okhttp:4.12.0</artifact>
                    <artifact>org.jacoco:jacoco-maven-plugin:0.8.16</artifact>
                    <artifact>org.jacoco:org.jacoco.agent:0.8.16:jar:runtime</artifact>
                    <artifact>org.apache.maven.plugins:maven-assembly-plugin:3.8.0</artifact>
                    <artifact>org.apache.maven.plugins:maven-war-plugin:3.5.1</artifact>
                    <artifact>org.jetbrains.kotlin:kotlin-maven-plugin:${kotlin.version}</artifact>
                    <artifact>org.jetbrains.kotlinx:kotlinx-coroutines-core-jvm:1.10.2</artifact>
                    <artifact>org.springframework.boot:spring-boot-maven-plugin:3.5.16</artifact>
                  </extraArtifacts>
                  <pomExcludes>
                    <exclude>reactor/pom.xml</exclude>
                  </pomExcludes>
                </configuration>
              </execution>
              <execution>
                <id>newer-maven</id>
                <goals>
                  <goal>run</goal>
                </goals>
                <configuration>
                  <mavenHome>${project.build.directory}/apache-maven-${maven.newer}</mavenHome>
                  <pomIncludes>
                    <include>reactor/pom.xml</include>
                  </pomIncludes>
                  <cloneProjectsTo>${projects.folder}/newer</cloneProjectsTo>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-failsafe-plugin</artifactId>
            <configuration>
              <systemPropertyVariables>
                <projects.folder>${projects.folder}</projects.folder>
              </systemPropertyVariables>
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
    </profile>
    <profile>
      <id>no-test-classes</id>
      <activation>
        <property>
          <name>maven.test.skip</name>
          <value>true</value>
        </property>
      </activation>
      <properties>
        <skipITs>true</skipITs>
      </properties>
    </profile>
  </profiles>
</project>
