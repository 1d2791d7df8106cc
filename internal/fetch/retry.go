package fetch

import (
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"math/rand/v2"
	"net"
	"net/http"
	"regexp"
	"time"

	"wsml.example/gateway/diag"
	"wsml.example/gateway/internal/spool"
)

const (
	maxAttempts = 4
	// A server that names its wait is doing well otherwise, and gets more attempts.
	maxInvitedAttempts = 10
	maxRetryAfter      = 5 * time.Minute
)

type permanentError struct{ error }

func (e permanentError) Unwrap() error { return e.error }

// Permanent marks an error after which [Client.Retry] does not try again.
func Permanent(err error) error {
	if err == nil {
		return nil
	}
	return permanentError{err}
}

// Retry calls attempt, which talks to the server of rawURL, until it succeeds
// or further attempts are futile. Its error names the URL; see [Unreachable].
func (c *Client) Retry(ctx context.Context, rawURL string, attempt func() error) error {
	u, err := ParseURL(rawURL)
	if err != nil {
		return err
	}
	backoff := c.backoff
	for attempts := 1; ; attempts++ {
		err := attempt()
		if err != nil && ctx.Err() != nil {
			return context.Cause(ctx)
		}
		if err == nil || attempts >= attemptsFor(err) {
			if err != nil && attempts > 1 && !errors.Is(err, diag.ErrUnreachable) {
				err = fmt.Errorf("after %d attempts: %w", attempts, err)
			}
			return Unreachable(rawURL, err)
		}
		wait := backoff + rand.N(backoff/4+1)
		switch status, _ := errors.AsType[*StatusError](err); {
		case status != nil && status.RetryAfter > 0:
			wait = max(status.RetryAfter, c.backoff)
			c.server(u).pause(wait)
		case status != nil && status.Code == http.StatusTooManyRequests:
			wait *= 25 // about a minute in all, the period of most quotas
			c.server(u).pause(wait)
			fallthrough
		default:
			backoff *= 3
		}
		if err := sleep(ctx, wait); err != nil {
			return err
		}
	}
}

// isLocal reports whether an error arose on this side of the connection.
func isLocal(err error) bool {
	return errors.Is(err, diag.ErrLimit) || errors.As(err, new(*spool.Error))
}

// timedOut recognises QLever's 429, which means that the query ran too long.
var timedOut = regexp.MustCompile(`(?i)timed? ?out`)

// attemptsFor returns how many attempts in all an error is worth.
func attemptsFor(err error) int {
	if errors.As(err, new(permanentError)) || errors.Is(err, diag.ErrUnreachable) || isLocal(err) ||
		errors.As(err, new(*tls.CertificateVerificationError)) || errors.As(err, new(tls.RecordHeaderError)) {
		return 1
	}
	if name, ok := errors.AsType[*net.DNSError](err); ok && name.IsNotFound {
		return 1
	}
	status, ok := errors.AsType[*StatusError](err)
	switch {
	case errors.Is(err, errSilent):
		return 2
	case !ok:
		return maxAttempts
	case status.RetryAfter > maxRetryAfter:
		return 1
	case status.RetryAfter > 0:
		return maxInvitedAttempts
	case status.Code == http.StatusTooManyRequests && timedOut.MatchString(status.Body):
		return 1
	}
	switch status.Code {
	case http.StatusRequestTimeout, http.StatusTooManyRequests, http.StatusBadGateway,
		http.StatusServiceUnavailable, http.StatusGatewayTimeout:
		return maxAttempts
	case http.StatusInternalServerError:
		return 2 // also how stores refuse a query for good
	}
	return 1
}

// WasNotProcessed reports whether a failed request surely had no effect, so
// that even one which is not idempotent may be sent again.
func WasNotProcessed(err error) bool {
	if status, ok := errors.AsType[*StatusError](err); ok {
		return status.RetryAfter > 0 || status.Code/100 == 4
	}
	operation, ok := errors.AsType[*net.OpError](err)
	return ok && operation.Op == "dial" || errors.Is(err, ErrNotAllowed)
}

func sleep(ctx context.Context, wait time.Duration) error {
	if wait <= 0 {
		return nil
	}
	select {
	case <-time.After(wait):
		return nil
	case <-ctx.Done():
		return context.Cause(ctx)
	}
}
