<?xml version="1.0" encoding="UTF-8"?>
<!-- Turns the desktop archive into a folder that carries its own Java. -->
<project name="standalone" default="package">
  <target name="package">
    <property name="work" location="${build}/standalone-parts"/>
    <property name="out" location="${build}/standalone"/>
    <delete dir="${work}"/>
    <delete dir="${out}"/>
    <unzip src="${build}/heatflux-${version}-desktop.zip" dest="${work}/app">
      <patternset excludes="*/bin/** */lib/launch.sh */README.md"/>
      <cutdirsmapper dirs="1"/>
    </unzip>

    <!-- jdk.charsets holds Shift JIS and GBK, and jdk.crypto.ec the curves of TLS. -->
    <exec executable="${java.home}/bin/jlink" failonerror="true">
      <arg line="--no-header-files --no-man-pages --strip-java-debug-attributes --add-modules"/>
      <arg value="java.desktop,java.logging,java.management,java.naming,java.prefs,java.sql,jdk.charsets,jdk.crypto.ec,jdk.unsupported"/>
      <arg value="--output"/>
      <arg file="${work}/java"/>
    </exec>

    <!-- With no arguments the main program opens the window. Windows needs a second for a console. -->
    <echo file="${work}/console.properties">arguments=--help${line.separator}win-console=true${line.separator}</echo>
    <!-- macOS refuses a version that starts with 0. -->
    <condition property="app.version" value="1" else="${version}">
      <os family="mac"/>
    </condition>
    <exec executable="${java.home}/bin/jpackage" failonerror="true">
      <arg line="--type app-image --name heatflux --app-version ${app.version} --arguments gui"/>
      <arg line="--main-jar lib/heatflux-tools.jar --main-class org.heatflux.tools.cli.Heatflux"/>
      <arg line="--java-options -XX:+UseSerialGC --java-options --enable-native-access=ALL-UNNAMED"/>
      <arg value="--add-launcher"/>
      <arg value="heatflux-console=${work}/console.properties"/>
      <arg value="--input"/>
      <arg file="${work}/app"/>
      <arg value="--runtime-image"/>
      <arg file="${work}/java"/>
      <arg value="--dest"/>
      <arg file="${out}"/>
    </exec>
  </target>
</project>
