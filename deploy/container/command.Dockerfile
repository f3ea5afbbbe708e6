# From the repository's root, after "mvn -Dquick -DskipTests package":
#   docker build -f deploy/container/command.Dockerfile -t uncross-command:1.0.0 .
FROM eclipse-temurin:17-jre
COPY command-service/target/command-service-*-boot.jar /opt/uncross/service.jar
USER 10001:10001
ENV MANAGEMENT_SERVER_PORT=9090 SERVER_FORWARD_HEADERS_STRATEGY=native
EXPOSE 8081 9090
ENTRYPOINT ["java", "-XX:MaxRAMPercentage=70", "-XX:MaxGCPauseMillis=25", "-XX:+ExitOnOutOfMemoryError", \
  "-XX:MaxInlineLevel=4", "-XX:FreqInlineSize=70", "-XX:InlineSmallCode=500", "-jar", "/opt/uncross/service.jar"]
