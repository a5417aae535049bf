@echo off
rem Runs the quoin command. QUOIN_JAVA_OPTS adds JVM options, and JAVA_HOME chooses the JDK.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" --add-modules jdk.incubator.vector -XX:MaxRAMPercentage=85 -XX:+UseSerialGC -Xmn64m -Xss16m ^
  -Djdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK=0 %QUOIN_JAVA_OPTS% ^
  -cp "%~dp0..\quoin-cli.jar;%~dp0..\lib\*" dev.quoin.cli.Main %*
exit /b %ERRORLEVEL%
