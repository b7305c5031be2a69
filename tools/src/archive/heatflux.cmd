@echo off
rem Runs heatflux from its archive. JAVA_HOME and JAVA_OPTS are obeyed.
setlocal

set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME:"=%\bin\java.exe"
"%JAVA%" --enable-native-access=ALL-UNNAMED -version >nul 2>&1
if errorlevel 1 (
  echo heatflux: Java 17 or newer was not found. Install it, or set JAVA_HOME. 1>&2
  exit /b 1
)

rem As in lib\launch.sh.
set "COMPILER=-XX:FreqInlineSize=50 -XX:InlineSmallCode=500 -XX:Tier4InvocationThreshold=50000 -XX:Tier4MinInvocationThreshold=6000 -XX:Tier4CompileThreshold=150000 -XX:Tier4BackEdgeThreshold=400000"
"%JAVA%" %COMPILER% -XX:+UseSerialGC -XX:-UsePerfData --enable-native-access=ALL-UNNAMED %JAVA_OPTS% -cp "%~dp0..\lib\*" org.heatflux.tools.cli.Heatflux %*
exit /b %errorlevel%
