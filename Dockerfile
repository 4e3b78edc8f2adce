FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
WORKDIR /source
COPY . .
RUN dotnet publish src/Reliability.Data.Cli --output /app --use-current-runtime \
    -p:PublishReadyToRun=true -p:RunAnalyzers=false

FROM mcr.microsoft.com/dotnet/aspnet:10.0
COPY --from=build /app /app
USER $APP_UID
EXPOSE 5709
ENTRYPOINT ["dotnet", "/app/reldb.dll"]
CMD ["serve", "--urls", "http://0.0.0.0:5709"]
