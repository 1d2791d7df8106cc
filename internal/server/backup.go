package server

import "net/http"

// backup sends the data folder. That shows deleted triples too, so it is guarded like a write.
func (s *Server) backup(w *reply, r *http.Request) error {
	w.header().Del("Access-Control-Allow-Origin")
	if s.options.Token != "" && !bears(r, s.options.Token) {
		return refuse(http.StatusUnauthorized, "a backup needs the header Authorization: Bearer with the value of GATEWAY_TOKEN")
	}
	if s.options.Token == "" && !s.options.Loopback {
		return refuse(http.StatusForbidden, "a server that is open to the network gives backups only if it has a GATEWAY_TOKEN")
	}
	if !s.options.Durable {
		return refuse(http.StatusNotFound, "there is nothing to back up, since this server was started without --data-dir")
	}
	w.setType("application/octet-stream")
	w.header().Set("Cache-Control", "no-store")
	return s.reasoner.Load().Backup(w)
}
