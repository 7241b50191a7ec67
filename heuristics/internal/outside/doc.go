// Package outside lets a program in any language steer the search.
package outside
