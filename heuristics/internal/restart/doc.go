// Package restart registers the restart policies.
package restart
