# From the root of the repository: docker build -f deploy/docker/Dockerfile -t otgof .
FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
WORKDIR /source
COPY .editorconfig global.json Directory.Build.props Directory.Packages.props ./
COPY src src
COPY studies studies
RUN dotnet publish src/Cli -c Release -o /opt/otgof

FROM mcr.microsoft.com/dotnet/aspnet:10.0
COPY --from=build /opt/otgof /opt/otgof
# A new volume takes the owner and mode of the folder that it covers.
RUN ln -s /opt/otgof/otgof /usr/local/bin/otgof \
 && install -d -o app -g app -m 700 /data /certs /member-certs
USER app
WORKDIR /data
ENTRYPOINT ["otgof"]
CMD ["--help"]
