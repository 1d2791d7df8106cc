package server

import (
	"net/http"
	"strconv"
	"time"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/collectors"
	"github.com/prometheus/client_golang/prometheus/promauto"
	"github.com/prometheus/common/expfmt"
)

type metrics struct {
	registry        *prometheus.Registry
	requests        *prometheus.CounterVec
	seconds         *prometheus.HistogramVec
	running         prometheus.Gauge
	failedRefreshes prometheus.Counter
}

func newMetrics(s *Server) *metrics {
	registry := prometheus.NewRegistry()
	registry.MustRegister(collectors.NewGoCollector(), collectors.NewProcessCollector(collectors.ProcessCollectorOpts{}))
	add := promauto.With(registry)
	onceReady := func(name, help string, value func() int64) {
		add.NewGaugeFunc(prometheus.GaugeOpts{Name: name, Help: help}, func() float64 {
			if s.checkReady() != nil {
				return 0
			}
			return float64(value())
		})
	}
	onceReady("gateway_ready", "1 once the data is loaded and reasoned.", func() int64 { return 1 })
	onceReady("gateway_asserted_triples", "Triples read or written.", func() int64 { n, _ := s.snapshot().Count(); return int64(n) })
	onceReady("gateway_inferred_triples", "Triples inferred.", func() int64 { _, n := s.snapshot().Count(); return int64(n) })
	onceReady("gateway_last_good_copy_timestamp_seconds", "When the sources were last read whole.", func() int64 { return s.fresh.Load().LastGood.Unix() })
	return &metrics{
		registry: registry,
		requests: add.NewCounterVec(prometheus.CounterOpts{
			Name: "gateway_requests_total", Help: `Requests by route and status, which is "cut" for a reply that was broken off.`,
		}, []string{"route", "status"}),
		seconds: add.NewHistogramVec(prometheus.HistogramOpts{
			Name: "gateway_request_duration_seconds", Help: "Time to answer, by route.", Buckets: prometheus.ExponentialBuckets(0.001, 4, 9),
		}, []string{"route"}),
		running:         add.NewGauge(prometheus.GaugeOpts{Name: "gateway_running_queries", Help: "Queries being answered."}),
		failedRefreshes: add.NewCounter(prometheus.CounterOpts{Name: "gateway_refresh_failures_total", Help: "Refreshes that failed."}),
	}
}

func (m *metrics) observe(route string, status int, cut bool, took time.Duration) {
	outcome := strconv.Itoa(status)
	if cut {
		outcome = "cut"
	}
	m.requests.WithLabelValues(route, outcome).Inc()
	m.seconds.WithLabelValues(route).Observe(took.Seconds())
}

func (s *Server) serveMetrics(w *reply, r *http.Request) error {
	if err := s.checkRead(r); err != nil {
		return err
	}
	families, err := s.metrics.registry.Gather()
	w.setType("text/plain; version=0.0.4")
	for i := 0; err == nil && i < len(families); i++ {
		_, err = expfmt.MetricFamilyToText(w, families[i])
	}
	return err
}
