import Certificate.Claim1.Conclusion
