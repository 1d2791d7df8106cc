module wsml.example/gateway

go 1.26
