package tsc

type source struct{}
