<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.dmlw</groupId>
    <artifactId>dml-workbench</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>editor</artifactId>

  <dependencies>
    <dependency>
      <groupId>dev.dmlw</groupId>
      <artifactId>compiler</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.dmlw</groupId>
      <artifactId>icons</artifactId>
    </dependency>
    <dependency>
      <groupId>org.fxmisc.richtext</groupId>
      <artifactId>richtextfx</artifactId>
    </dependency>
  </dependencies>
</project>
