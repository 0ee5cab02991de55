<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.dmlw</groupId>
    <artifactId>dml-workbench</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>app</artifactId>

  <dependencies>
    <dependency>
      <groupId>dev.dmlw</groupId>
      <artifactId>editor</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.dmlw</groupId>
      <artifactId>visualizer</artifactId>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
    <dependency>
      <groupId>org.controlsfx</groupId>
      <artifactId>controlsfx</artifactId>
    </dependency>
  </dependencies>
</project>
