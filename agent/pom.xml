<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.onceback</groupId>
    <artifactId>onceback-parent</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>onceback-agent</artifactId>
  <name>Onceback agent</name>
  <description>The Java agent and the command line, in one jar.</description>

  <!-- Optional, because the jar carries its own copy of each. -->
  <dependencies>
    <dependency>
      <groupId>dev.onceback</groupId>
      <artifactId>onceback-runtime</artifactId>
      <version>${project.version}</version>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>net.bytebuddy</groupId>
      <artifactId>byte-buddy</artifactId>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>net.bytebuddy</groupId>
      <artifactId>byte-buddy-agent</artifactId>
      <optional>true</optional>
    </dependency>
    <!-- The part of ASM that Byte Buddy leaves out. In the jar it runs on Byte Buddy's copy of the rest. -->
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm-analysis</artifactId>
      <version>9.11.1</version>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
      <version>4.7.7</version>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>com.google.code.gson</groupId>
      <artifactId>gson</artifactId>
      <optional>true</optional>
    </dependency>
    <!-- For advice that is inlined into the application's own Mockito. -->
    <dependency>
      <groupId>org.mockito</groupId>
      <artifactId>mockito-core</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <version>1.5.1</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.awaitility</groupId>
      <artifactId>awaitility</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <finalName>onceback-agent</finalName>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
      </resource>
      <resource>
        <directory>..</directory>
        <targetPath>META-INF</targetPath>
        <includes>
          <include>LICENSE</include>
        </includes>
      </resource>
    </resources>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <compilerArgs combine.children="append">
            <!-- Byte Buddy's agent has FindBugs annotations, and no dependency on them. -->
            <arg>-Xlint:-classfile</arg>
          </compilerArgs>
        </configuration>
        <executions>
          <execution>
            <id>default-compile</id>
            <configuration>
              <excludes>
                <exclude>dev/onceback/agent/*Agent.java</exclude>
                <exclude>dev/onceback/agent/cli/Main.java</exclude>
              </excludes>
            </configuration>
          </execution>
          <execution>
            <!-- An older JVM loads these, and they tell it that it is too old for the rest. -->
            <id>entry-points</id>
            <goals>
              <goal>compile</goal>
            </goals>
            <configuration>
              <release>8</release>
              <implicit>none</implicit>
              <includes>
                <include>dev/onceback/agent/*Agent.java</include>
                <include>dev/onceback/agent/LaunchCheck.java</include>
                <include>dev/onceback/agent/cli/Main.java</include>
              </includes>
              <compilerArgs combine.children="append">
                <arg>-Xlint:-options</arg>
              </compilerArgs>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <!-- Otherwise a second build would shade the shaded jar. -->
          <forceCreation>true</forceCreation>
          <archive>
            <addMavenDescriptor>false</addMavenDescriptor>
            <manifest>
              <mainClass>dev.onceback.agent.cli.Main</mainClass>
              <addDefaultEntries>false</addDefaultEntries>
              <addDefaultImplementationEntries>true</addDefaultImplementationEntries>
            </manifest>
            <manifestEntries>
              <Premain-Class>dev.onceback.agent.Agent</Premain-Class>
              <Agent-Class>dev.onceback.agent.Agent</Agent-Class>
              <Can-Retransform-Classes>true</Can-Retransform-Classes>
            </manifestEntries>
          </archive>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-javadoc-plugin</artifactId>
        <configuration>
          <!-- Other classes are public only where another package needs them. -->
          <sourceFileIncludes>
            <include>dev/onceback/agent/cli/*.java</include>
          </sourceFileIncludes>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration>
              <createDependencyReducedPom>false</createDependencyReducedPom>
              <!-- The JVM reads the jar's whole directory at start-up, though nothing matches. -->
              <minimizeJar>true</minimizeJar>
              <artifactSet>
                <excludes>
                  <exclude>com.google.errorprone:error_prone_annotations</exclude>
                  <exclude>org.ow2.asm:asm</exclude>
                </excludes>
              </artifactSet>
              <!-- Each library gives only its classes. META-INF/NOTICE speaks for them all. -->
              <filters>
                <filter>
                  <artifact>dev.onceback:onceback-runtime</artifact>
                  <includes>
                    <include>dev/**</include>
                  </includes>
                </filter>
                <filter>
                  <artifact>net.bytebuddy:byte-buddy</artifact>
                  <excludes>
                    <exclude>META-INF/LICENSE</exclude>
                    <exclude>META-INF/MANIFEST.MF</exclude>
                    <exclude>META-INF/NOTICE</exclude>
                    <exclude>META-INF/maven/**</exclude>
                    <exclude>META-INF/versions/**</exclude>
                    <!-- Mentioned by the builder, but never used here. -->
                    <exclude>net/bytebuddy/build/**</exclude>
                    <exclude>net/bytebuddy/implementation/EqualsMethod*</exclude>
                    <exclude>net/bytebuddy/implementation/FieldAccessor*</exclude>
                    <exclude>net/bytebuddy/implementation/HashCodeMethod*</exclude>
                    <exclude>net/bytebuddy/implementation/MethodCall*</exclude>
                    <exclude>net/bytebuddy/implementation/ToStringMethod*</exclude>
                    <!-- Without these, nothing can reach Unsafe. -->
                    <exclude>net/bytebuddy/agent/builder/**</exclude>
                    <exclude>net/bytebuddy/dynamic/Nexus*</exclude>
                    <exclude>net/bytebuddy/dynamic/loading/ClassInjector*</exclude>
                  </excludes>
                </filter>
                <filter>
                  <!-- VirtualMachine and the Windows DLLs attach through JNA. We use the JDK's own attach API. -->
                  <artifact>net.bytebuddy:byte-buddy-agent</artifact>
                  <includes>
                    <include>net/**</include>
                  </includes>
                  <excludes>
                    <exclude>net/bytebuddy/agent/VirtualMachine*</exclude>
                  </excludes>
                </filter>
                <filter>
                  <artifact>org.ow2.asm:*</artifact>
                  <includes>
                    <include>org/**</include>
                  </includes>
                </filter>
                <filter>
                  <artifact>info.picocli:picocli</artifact>
                  <includes>
                    <include>picocli/**</include>
                  </includes>
                </filter>
                <filter>
                  <artifact>com.google.code.gson:gson</artifact>
                  <includes>
                    <include>com/**</include>
                  </includes>
                  <excludes>
                    <exclude>com/google/gson/internal/UnsafeAllocator*</exclude>
                  </excludes>
                </filter>
              </filters>
              <relocations>
                <relocation>
                  <pattern>net.bytebuddy</pattern>
                  <shadedPattern>dev.onceback.agent.shaded.bytebuddy</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>org.objectweb.asm</pattern>
                  <shadedPattern>dev.onceback.agent.shaded.bytebuddy.jar.asm</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>picocli</pattern>
                  <shadedPattern>dev.onceback.agent.shaded.picocli</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>com.google.gson</pattern>
                  <shadedPattern>dev.onceback.agent.shaded.gson</shadedPattern>
                </relocation>
              </relocations>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <!-- Rewriting the first class loads a thousand from this jar, and inflating them shows in start-up. -->
        <artifactId>maven-antrun-plugin</artifactId>
        <executions>
          <execution>
            <id>store-uncompressed</id>
            <phase>package</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <property name="jar" value="${project.build.directory}/${project.build.finalName}.jar"/>
                <move file="${jar}" tofile="${jar}.compressed"/>
                <zip destfile="${jar}" compress="false" filesonly="true" modificationtime="2027-01-08 00:00:00">
                  <zipfileset src="${jar}.compressed" includes="META-INF/MANIFEST.MF"/>
                  <zipfileset src="${jar}.compressed" excludes="META-INF/MANIFEST.MF"/>
                </zip>
                <delete file="${jar}.compressed"/>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>lint</id>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <executions>
              <execution>
                <id>entry-points</id>
                <configuration>
                  <compilerArgs combine.children="append">
                    <arg>-Xlint:all</arg>
                    <arg>${error-prone.flags} -Xep:NullAway:ERROR -XepOpt:NullAway:AnnotatedPackages=dev.onceback</arg>
                  </compilerArgs>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
