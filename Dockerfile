# Untested: the project's checks run without a container engine.
#   docker build -t gateway .
#   docker run -p 127.0.0.1:7200:7200 -v "$PWD/testdata/bakery:/data:ro" gateway
FROM golang:1.26 AS build
WORKDIR /src
COPY go.mod go.sum ./
RUN go mod download
COPY . .
RUN CGO_ENABLED=0 go build -trimpath -ldflags '-s -w' -o /root/gateway ./cmd/gateway && mkdir /root/empty

FROM scratch
COPY --from=build /etc/ssl/certs/ca-certificates.crt /etc/ssl/certs/
COPY --from=build --chown=65534:65534 /root/empty /tmp
COPY --from=build /root/gateway /gateway
USER 65534:65534
ENV GATEWAY_LISTEN=0.0.0.0:7200
EXPOSE 7200
ENTRYPOINT ["/gateway"]
CMD ["serve", "/data"]
